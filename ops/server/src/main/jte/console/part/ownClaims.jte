@import dev.recut.ops.readmodel.Cutters
@import dev.recut.ops.readmodel.WorkList
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.util.Comparator
@import java.util.List
@param List<WorkList.ClaimedWork> claims
@param Cutters cutters
@param String cutter
@param PageRequest request
@param boolean ofSeveralMaterials
!{var own = request.query().paged("claims", claims.stream().filter(each -> Cutters.same(each.claim().cutter(), cutter)).sorted(Comparator.comparingLong(each -> each.claim().grantedAt())).toList(), 50);}
@if(own.total() > 0)
  <section class="panel" id="claims">
    <header><h2>Yours to cut, <bdi>${cutter}</bdi></h2>${Templates.legend()}</header>
    @for(WorkList.ClaimedWork each : own.items())
      <div data-key="${Links.encode(each.material())}/${each.claim().id()}">
        @if(ofSeveralMaterials)<p class="of-material"><a href="${Links.material(each.material())}/cutter?cutter=${Links.encode(cutter)}"><bdi>${each.material()}</bdi></a></p>@endif
        @template.console.part.claim(request.books(), each.material(), each.claim(), cutters, cutter)
      </div>
    @endfor
    @template.console.part.pager(own)
  </section>
@endif
