@import dev.recut.ops.readmodel.PieceCounts
@import dev.recut.ops.readmodel.Project
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@param PageRequest request
@param Project project
!{var pieces = project.byLot(); PieceCounts counts = project.counts();}
@template.console.part.document(request = request, title = "Lots of " + project.name(), live = @`
  <header class="heading" id="heading">
    <h1>Lots of <a href="${Links.project(project.name())}"><bdi>${project.name()}</bdi></a></h1>
    <span class="muted">${counts.cut()} of its ${Notation.count(counts.pieces(), "piece")} ${counts.cut() == 1 ? "is" : "are"} cut</span>
    <div class="actions"><button data-print>Print</button></div>
  </header>
  @template.console.part.asOf()
  <section class="panel" id="pieces">
    @if(pieces.isEmpty())<p class="empty">Nothing is cut yet.</p>@else@template.console.part.cutPieces(request.books(), pieces, true)@endif
  </section>
`)
