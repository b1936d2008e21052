@import dev.recut.model.Decimals
@import dev.recut.model.Kind
@import dev.recut.model.Rules
@import dev.recut.model.Stock
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.Query
@param MaterialView material
@param Query query
@param Books books
!{Rules rules = material.rules(); var lines = query.paged("stock", material.stock(query.filter("find-stock")), 25);}
<section class="panel" id="stock">
  <header><h2>Stock and offcuts</h2><button data-open="stock-form">Book stock</button></header>
  @if(material.snapshot.stock().size() > 5 || !query.text("find-stock").isEmpty())@template.console.part.find(query, "find-stock", "Find stock by name, lot, place or size", "stock")@endif
  @template.console.part.table(list = lines, ifEmpty = query.text("find-stock").isEmpty() ? "The rack is empty." : "No stock has such a name, lot, place or size.", head = @`<th>Stock</th><th class="number">Cost</th><th class="number">Free</th><th class="number">Planned</th><td></td>`, rows = @`
    @for(Stock line : lines.items())
      <tr data-key="${line.id()}">
        <td class="name">
          <strong><bdi>${line.id()}</bdi></strong>
          @if(line.parent() != null)<span class="badge good">Offcut</span>@endif
          <br><span class="muted">${material.notation().shape(line.shape())} ${rules.unit()}${material.arrival(line)}</span>
          @if(!line.defects().isEmpty())<br><span class="problem">${material.notation().defects(line.defects())}</span>@endif
          @if(line.lot() != null)<br>Lot @template.console.part.lot(books, material.id(), line.lot())@endif
          !{String marks = Notation.marks(line.toBuilder().lot(null).build());}
          @if(!marks.isEmpty())<br><span class="muted"><bdi>${marks}</bdi></span>@endif
          @if(line.reservedFor() != null)<br><span class="badge warn names">Reserved for <bdi>${line.reservedFor()}</bdi></span>@endif
        </td>
        <td class="number">${!line.hasPrice(rules.kind()) ? "–" : rules.kind() == Kind.SHEETER ? Decimals.text(line.cost()) + "/" + rules.unit() + "²" : Notation.cost(line.cost().doubleValue())}</td>
        <td class="number">${line.quantity() != null ? line.quantity().toString() : rules.kind() == Kind.SHEETER ? "1 roll" : "unlimited"}</td>
        <td class="number">${material.planned(line)}</td>
        <td class="number">
          <button class="quiet" data-open="stock-form" data-drawn="${FormState.json(FormState.of(line, rules))}" aria-label="Edit ${line.id()}">Edit</button><br>
          <button class="quiet" data-open="reserve-form" data-drawn="${FormState.json(FormState.ofReservation(line))}" aria-label="${line.reservedFor() == null ? "Reserve" : "Free"} ${line.id()}">${line.reservedFor() == null ? "Reserve" : "Free"}</button>
        </td>
      </tr>
    @endfor
  `)
</section>
