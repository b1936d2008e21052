@import dev.recut.ops.readmodel.Histories
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.time.Instant
@param PageRequest request
@param Histories histories
!{String text = request.query().text("q"); var hits = histories.search(text);}
@template.console.part.document(request = request, title = "Search", live = @`
  <header class="heading" id="heading"><h1>Search</h1><span class="muted"><bdi>${text}</bdi></span></header>
  <section class="panel" id="hits">
    @if(hits.isEmpty())
      <p class="empty">Nothing was found. Type the start of the name of a project, a lot or an order, or the id of a job or an offcut, or scan a label or a cut list.</p>
    @else
      @template.console.part.table(head = @`<th>Name</th><th>Is</th><th>Material</th><th>State</th>`, rows = @`
        @for(var hit : hits)
          <tr data-key="${Links.of(hit)}">
            <th><a href="${Links.of(hit)}"><bdi>${hit.name()}</bdi></a></th>
            <td>${hit.type().text()}</td>
            <td class="name"><bdi>${hit.material()}</bdi></td>
            <td class="name"><bdi>${histories.describe(hit, Instant.now())}</bdi></td>
          </tr>
        @endfor
      `)
      @if(hits.size() == Histories.HITS)<p class="empty">These are the first ${hits.size()}. Type more to narrow them down.</p>@endif
    @endif
  </section>
`)
