@import dev.recut.ledger.entry.Claim
@import dev.recut.model.Limits
@import dev.recut.model.Order
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormField
@import dev.recut.ops.web.console.page.Books
@param Books books
@param String material
@param Claim claim
@param JobCard card
<%-- What went otherwise than planned. The script keeps what is typed here for the claim's other pages. --%>
!{var offcuts = card.layout().offcuts();}
<details>
  <summary>Spoiled pieces${offcuts.isEmpty() ? "" : " and offcuts"}${books.otherLots(material, claim.cutting(), true).isEmpty() ? "" : ", or another lot"}</summary>
  <div class="fields">
    @template.console.form.otherLot(books, material, claim.cutting(), true)
    @if(!offcuts.isEmpty())<label>The offcuts are put at<input name="location" maxlength="${Limits.ID_LENGTH}" placeholder="rack or place"></label>@endif
  </div>
  <div class="fields">
    @for(Order order : claim.cutting().orders())
      <label><span>Spoiled: <bdi>${Notation.name(order)}</bdi></span><input type="number" name="${FormField.SPOILED}${order.id()}" min="0" placeholder="0"></label>
    @endfor
  </div>
  <div class="fields">
    @for(var offcut : offcuts.entrySet())
      <label>Offcut ${offcut.getKey()} measures<input name="${FormField.MEASURED}${offcut.getKey()}" placeholder="${card.notation().shape(offcut.getValue().shape())}" autocomplete="off"></label>
      <label>Thrown away of ${offcut.getKey()}<input type="number" name="${FormField.DISCARDED}${offcut.getKey()}" min="0" placeholder="0"></label>
    @endfor
  </div>
  @if(!offcuts.isEmpty())<p class="muted">An offcut that measures otherwise than others of its id gets a new one. "Booked as cut" then shows it: write it on.</p>@endif
</details>
