@import dev.recut.ledger.entry.Claim
@import dev.recut.model.Order
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.form.PostedForm
@import dev.recut.ops.web.console.page.MaterialView
@param String material
@param Claim claim
<div class="claim" data-key="${claim.id()}">
  @if(!claim.cancelledOrders().isEmpty())
    <p class="notice bad">Cancelled: ${String.join(", ", claim.cancelledOrders())}. These pieces are no longer wanted. Release what you have not cut.</p>
  @endif
  @template.report.jobCard(card = MaterialView.card(claim), badge = @`
    <span class="badge good">${claim.completed() == 0 ? "Granted" : claim.completed() + " done"}</span>
  `, footer = @`
    <form class="work" data-key="${claim.remaining()}" method="post" action="/console/complete">
      @template.console.form.state(material, FormState.json(FormState.of(claim)))
      <input type="hidden" name="claim" value="${claim.id()}">
      <details>
        <summary>Spoiled pieces</summary>
        <div class="fields">
          @for(Order order : claim.cutting().orders())
            <label><bdi>${Notation.name(order)}</bdi><input type="number" name="${PostedForm.SPOILED}${order.id()}" min="0" placeholder="0"></label>
          @endfor
        </div>
      </details>
      <%-- Once part of a claim is reported, the count must be typed, so that a stray tap cannot book the rest. --%>
      @template.console.form.repeats(label = "Repeats cut", most = claim.remaining(), filled = claim.completed() == 0)
      <button class="primary">Complete</button>
      <button formaction="/console/release" formnovalidate data-confirm="Hand back what is left, uncut?">Release</button>
    </form>
  `)
</div>
