@import dev.recut.ops.readmodel.CutPieces
@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.Links
@import java.util.List
@param Books books
@param List<CutPieces> pieces
@param boolean byLot
<%-- With byLot the rows are a project's and name their lot, and else a lot's and name their project. All are listed, since they are printed. --%>
@template.console.part.table(head = @`<th>${byLot ? "Lot" : "Project"}</th><th>Order</th><th>Material</th><th class="number">Pieces</th><th>Job</th><th>From stock</th><th>Cut by</th>`, rows = @`
  @for(CutPieces cut : pieces)
    <tr>
      <td class="name">
        @if(byLot && cut.lot() != null)@template.console.part.lot(books, cut.material(), cut.lot())
        @elseif(!byLot && cut.project() != null)<a href="${Links.project(cut.project())}"><bdi>${cut.project()}</bdi></a>
        @else<span class="muted">none</span>@endif
      </td>
      <th><a href="${Links.order(cut.material(), cut.order())}"><bdi>${cut.order()}</bdi></a></th>
      <td class="name"><bdi>${cut.material()}</bdi></td>
      <td class="number">${cut.count()}@if(cut.spoiled() > 0)<br><span class="muted">and ${cut.spoiled()} spoiled</span>@endif</td>
      <td><a href="${Links.job(cut.material(), cut.job())}">${cut.job()}</a></td>
      <td class="name"><bdi>${cut.stock()}</bdi></td>
      <td class="name"><bdi>${cut.cutter()}</bdi>, @template.console.part.time(cut.at())</td>
    </tr>
  @endfor
`)
