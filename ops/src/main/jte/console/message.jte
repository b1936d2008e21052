@import dev.recut.ops.web.console.page.PageRequest
@param PageRequest request
@param String text
@template.console.part.document(request = request, title = "Not here yet", live = @`<p class="notice">${text}</p>`)
