@import dev.recut.ledger.entry.BlockedLot
@import dev.recut.ledger.entry.Claim
@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.Links
@param Books books
@param String material
@param Claim claim
!{BlockedLot block = books.block(material, claim.cutting().stock().lot());}
@if(block != null)
  <p class="notice bad">Do not cut this: lot <a href="${Links.lot(block.lot())}"><bdi>${block.lot()}</bdi></a> is blocked${block.reason() == null ? "" : " (" + block.reason() + ")"}. Report what you have cut already, and release the rest.</p>
@endif
