@import dev.recut.ingest.value.Numbers
@import dev.recut.model.Kind
@import dev.recut.model.Rules
@import dev.recut.model.Stock
@import dev.recut.ops.purchase.Purchases
@import dev.recut.ops.readmodel.ReadModel
@import dev.recut.ops.web.console.page.PurchaseForm
@import java.util.Objects
@param Rules rules
@param Purchases.Line line
@param ReadModel model
<%-- Posts what the stock form does, filled in for one line of a purchase. --%>
!{Stock stock = line.stock();}
<template data-key="${PurchaseForm.dialog(rules.id(), stock)}"><dialog>
  <form method="post" action="/console/stock">
    @template.console.form.state(rules.id(), "")
    @for(var field : PurchaseForm.fixed(stock, rules).entrySet())<input type="hidden" name="${field.getKey()}" value="${field.getValue()}">@endfor
    <h2>Book a purchase of <bdi>${rules.id()}</bdi></h2>
    <div class="fields">
      <label>Name<input name="id" value="${PurchaseForm.name(stock, rules, model)}" required></label>
      @if(rules.kind() == Kind.SHEETER)
        <label>Length (${rules.unit()})<input name="length" value="${Numbers.unmistakable(stock.shape().length())}" required></label>
      @else
        <label>Quantity<input name="quantity" value="${line.quantity()}" required></label>
      @endif
      <label>Cost of ${rules.kind() == Kind.SHEETER ? "a unit of area" : "one"}<input name="cost" value="${stock.cost() == null ? "" : Numbers.unmistakable(stock.cost())}"></label>
      <label>Arrives<input name="availableAt" placeholder="YYYY-MM-DD" autocomplete="off"></label>
      <label>Grade<input name="grade" value="${Objects.toString(stock.grade(), "")}" autocomplete="off"></label>
      @template.console.form.input("lot", "if it is known")
      @template.console.form.input("location")
    </div>
    <p class="muted">If it is ordered, give the day it arrives. If it is delivered, leave that empty.</p>
    <footer><button class="primary">Save</button><button type="button" data-close>Close</button></footer>
    <div class="reply" role="alert"></div>
  </form>
</dialog></template>
