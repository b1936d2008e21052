@import dev.recut.model.Kind
@import dev.recut.model.Rules
@import dev.recut.ops.web.console.form.FormField
@param Rules rules
<template data-key="reserve-form"><dialog>
  <form method="post" action="/console/reserve">
    @template.console.form.state(rules.id(), "")
    <h2>Reserve stock</h2>
    <div class="fields">
      <label class="wide">Stock<input name="id"></label>
      @template.console.form.input(name = "reservedFor", required = true)
      @if(rules.kind() != Kind.SHEETER)<label>${FormField.of("reserved").label()}<input type="number" name="reserved" min="1" placeholder="all"></label>@endif
    </div>
    <p class="muted">Only that project's orders are cut from it. A part of a line gets a line of its own.</p>
    <footer>
      <button class="primary">Reserve</button>
      <button type="button" data-close>Close</button>
      <button class="danger" formaction="/console/free" formnovalidate data-if="reservedFor">Free it</button>
    </footer>
    <div class="reply" role="alert"></div>
  </form>
</dialog></template>
