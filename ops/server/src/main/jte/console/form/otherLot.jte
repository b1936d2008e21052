@import dev.recut.ledger.entry.DetailedJob
@import dev.recut.model.Limits
@import dev.recut.model.Stock
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Books
@param Books books
@param String material
@param DetailedJob cutting
@param boolean isCut
<%-- The lots that would do in place of a job's own. --%>
!{var others = books.otherLots(material, cutting, isCut); String own = Notation.marks(cutting.stock());}
@if(!others.isEmpty())
  <label class="lot">${isCut ? "Cut from" : "Take"}<select name="line">
    <option value="">${own.isEmpty() ? cutting.stock().id() : own} (as ${isCut ? "claimed" : "planned"})</option>
    @for(Stock line : others.stream().limit(Books.LOTS_OFFERED).toList())
      <option value="${line.id()}" data-key="${line.id()}">${Notation.marks(line).isEmpty() ? line.id() : Notation.marks(line)}${line.quantity() == null ? "" : " (" + line.quantity() + " free)"}</option>
    @endfor
  </select></label>
  @if(others.size() > Books.LOTS_OFFERED)<label class="lot">Or this lot<input name="lot" autocomplete="off" maxlength="${Limits.ID_LENGTH}"></label>@endif
@endif
