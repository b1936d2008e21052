@import dev.recut.ops.web.console.page.Books
@import java.util.List
@param String material
@param List<String> machines
<%-- Pins, moves or unpins the job of the button that opens it. --%>
<template data-key="${Books.pinDialog(material)}"><dialog>
  <form method="post" action="/console/pin">
    @template.console.form.state(material, "")
    <h2>${machines.isEmpty() ? "Pin" : "Pin or move"} a job of <bdi>${material}</bdi></h2>
    <div class="fields">
      <label>Job<input name="id"></label>
      <label>Repeats<input type="number" name="repeat" min="1" required></label>
      @if(!machines.isEmpty())
        <label>Machine<select name="machine">
          <option value="">Any</option>
          @for(String machine : machines)<option value="${machine}">${machine}</option>@endfor
        </select></label>
        <label>Day, or none for any<input type="date" name="cutOn"></label>
        <label class="wide check"><input type="checkbox" name="next" value="true">First on that day</label>
      @endif
    </div>
    <p class="muted">So many repeats stay as they are, and the rest is planned around them.</p>
    <footer>
      <button class="primary">Pin</button>
      <button formaction="/console/next">Cut next</button>
      <button type="button" data-close>Close</button>
      <button class="danger" formaction="/console/unpin" formnovalidate data-if="pin">Unpin</button>
    </footer>
    <div class="reply" role="alert"></div>
  </form>
</dialog></template>
