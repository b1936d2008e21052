@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.Links
@param Books books
@param String material
@param String lot
<%-- A link to a lot, which says if that is blocked. --%>
<a href="${Links.lot(lot)}"><bdi>${lot}</bdi></a>@if(books.block(material, lot) != null) <span class="badge bad">Blocked</span>@endif
