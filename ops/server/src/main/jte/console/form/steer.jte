@import dev.recut.model.Job
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.Links
@param String material
@param Job job
<%-- What a planner can do with an open job. Its page also needs the dialog of form.pin. --%>
!{String drawn = FormState.json(FormState.ofPin(job));}
<form class="steer for-planner" method="post" action="/console/next" aria-label="Steer ${job.id()} of ${material}">
  @template.console.form.state(material, drawn)
  <button type="button" data-open="${Books.pinDialog(material)}" data-drawn="${drawn}">${job.machine() == null ? "Pin…" : job.pinned() ? "Move…" : "Pin or move…"}</button>
  <button>Cut next</button>
  <a class="button" href="${Links.editor(material, job.id())}">Edit layout</a>
  @if(job.pinned())<button formaction="/console/unpin">Unpin</button>@endif
</form>
