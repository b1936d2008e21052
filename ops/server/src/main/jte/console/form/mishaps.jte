@import dev.recut.ledger.entry.Claim
@import dev.recut.model.Kind
@import dev.recut.model.Limits
@import dev.recut.model.Order
@import dev.recut.ops.readmodel.Cutters
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormField
@import dev.recut.ops.web.console.page.Books
@param Books books
@param String material
@param Claim claim
@param Cutters cutters
!{Kind kind = claim.cutting().rules().kind(); var amounts = claim.cutting().layout().amounts();}
<details class="mishaps">
  <summary>Damaged stock${kind.hasOffcuts() ? ", half cut," : ""} or change of shift</summary>
  <form class="mishap" method="post" action="/console/damaged">
    @template.console.form.ofClaim(material, claim)
    <h4>The stock is damaged</h4>
    <p class="muted">It is scrapped, and all that is left of this claim is planned again. Complete what you have cut first.</p>
    <div class="fields">
      <label>How many are damaged<input type="number" name="damaged" min="1" max="${claim.remaining()}" value="1" required></label>
      <button data-confirm="Scrap this stock, and hand back the claim?">Scrap and release</button>
    </div>
  </form>
  @if(kind == Kind.LINEAR)
    <form class="mishap" method="post" action="/console/defect">
      @template.console.form.ofClaim(material, claim)
      <h4>One has a defect</h4>
      <p class="muted">Mark the start of the uncut bar, and measure from there. All that is left of this claim is planned again. Complete what you have cut first.</p>
      <div class="fields">
        <label>Defects, from and to (${claim.cutting().rules().unit()})<input name="defects" placeholder="750-820; 1650-1740" autocomplete="off" required></label>
        <button data-confirm="Book the defect, and hand back the claim?">Mark and release</button>
      </div>
    </form>
  @endif
  @if(kind.hasOffcuts())
    <form class="mishap" method="post" action="/console/half-cut">
      @template.console.form.ofClaim(material, claim)
      <h4>One is left half cut</h4>
      <p class="muted">Its finished pieces count, its rest becomes an offcut, and the other pieces are planned again.</p>
      <div class="fields">
        @for(Order order : claim.cutting().orders())
          <label><span>Finished: <bdi>${Notation.name(order)}</bdi></span><input type="number" name="${FormField.FINISHED}${order.id()}" min="0" max="${amounts.get(order.id()).toPlainString()}" placeholder="0 of ${amounts.get(order.id()).toPlainString()}"></label>
        @endfor
      </div>
      <div class="fields">
        <label>The rest measures (several with ;)<input name="rests" placeholder="${FormField.sidesOf(kind)}" autocomplete="off"></label>
        <label>It is put at<input name="location" maxlength="${Limits.ID_LENGTH}" placeholder="rack or place"></label>
        @template.console.form.otherLot(books, material, claim.cutting(), true)
        <button data-confirm="Book one as half cut?">Book as half cut</button>
      </div>
    </form>
  @endif
  <form class="mishap" method="post" action="/console/hand-over">
    @template.console.form.ofClaim(material, claim)
    <h4>Another cutter takes over</h4>
    <div class="fields">
      <label>Who<select name="to">
        <option value="">Choose</option>
        @for(String name : cutters.all())@if(!Cutters.same(name, claim.cutter()))<option value="${name}" data-key="${name}">${name}</option>@endif@endfor
      </select></label>
      <label>Or a new name<input name="newName" maxlength="100" autocomplete="off"></label>
      <button>Hand over</button>
    </div>
  </form>
</details>
