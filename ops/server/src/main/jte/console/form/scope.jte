@import dev.recut.ops.web.console.page.Query
@import java.util.List
@param Query query
@param List<String> names
<%-- Carries those of a page's parameters into a form. --%>
@for(String name : names)
  @if(!query.text(name).isEmpty())<input type="hidden" name="${name}" value="${query.parameters().get(name).get(0)}">@endif
@endfor
