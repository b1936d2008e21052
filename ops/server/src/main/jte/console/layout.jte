@import dev.recut.ops.web.console.form.LayoutEditor
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.util.UUID
@param PageRequest request
@param LayoutEditor editor
!{String title = editor.replaces.isEmpty() ? "A new layout" : "Edit " + editor.replaces;}
@template.console.part.document(request = request, title = title + " · " + editor.material, live = @`
  <header class="heading" id="heading">
    <h1>${title}</h1>
    <span class="muted"><a href="${Links.material(editor.material)}"><bdi>${editor.material}</bdi></a> · Nothing changes until you save.</span>
  </header>
`, still = @`
  <form id="editor" method="post" action="/console/layout">
    <input type="hidden" name="form" value="${UUID.randomUUID().toString()}">
    <input type="hidden" name="material" value="${editor.material}">
    <input type="hidden" name="replaces" value="${editor.replaces}">
    <div class="reply" role="alert"></div>
    @template.console.form.draft(editor)
  </form>
`)
