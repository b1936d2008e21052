@import dev.recut.ops.readmodel.Cutters
@import dev.recut.ops.readmodel.WorkList
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.Query
@import java.time.Instant
@import java.util.List
@param List<WorkList.ClaimedWork> claims
@param Cutters cutters
@param String cutter
@param PageRequest request
<%-- These have no buttons until one is opened, and opening one leaves the cutter at the page who they are. --%>
!{Query query = request.query();}
!{var all = claims.stream().filter(each -> !Cutters.same(each.claim().cutter(), cutter)).toList(); var others = query.paged("others", all, 50);}
@if(others.total() > 0)
  <section class="panel" id="others">
    <header><h2>Claimed by others</h2></header>
    @template.console.part.table(list = others, head = @`<th>Job</th><th>Cutter</th><th class="number">Repeats left</th><th>Since</th>`, rows = @`
      @for(WorkList.ClaimedWork each : others.items())
        <tr data-key="${Links.encode(each.material())}/${each.claim().id()}">
          <td class="name"><a href="${query.with("other", each.claim().id())}#other">${each.claim().cutting().job().id()} <bdi>${each.material()}</bdi></a></td>
          <td class="name"><bdi>${each.claim().cutter()}</bdi></td>
          <td class="number">${each.claim().remaining()}</td>
          <td>@template.console.part.time(Instant.ofEpochMilli(each.claim().grantedAt()))</td>
        </tr>
      @endfor
    `)
  </section>
@endif
@for(WorkList.ClaimedWork each : all.stream().filter(each -> each.claim().id().strip().equals(query.text("other"))).limit(1).toList())
  <section class="panel of-another" id="other">
    <header><h2>Not yours: <bdi>${each.claim().cutter()}</bdi> has this claim on <bdi>${each.material()}</bdi></h2><a class="button" href="${query.with("other", "")}">Close</a></header>
    <p class="muted">What you book here is booked for <bdi>${each.claim().cutter()}</bdi>. To cut it yourself, have it handed over first.</p>
    @template.console.part.claim(request.books(), each.material(), each.claim(), cutters, cutter)
  </section>
@endfor
