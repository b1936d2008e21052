@import dev.recut.ledger.entry.Claim
@import dev.recut.ops.readmodel.Cutters
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.Books
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.MaterialView
@param Books books
@param String material
@param Claim claim
@param Cutters cutters
@param String cutter
<%-- Its links keep the name of the cutter at the page, whoever has the claim. --%>
!{JobCard card = MaterialView.card(claim);}
<div class="claim" data-key="${claim.id()}">
  @template.console.part.blocked(books, material, claim)
  @if(!claim.cancelledOrders().isEmpty())
    <p class="notice bad">Cancelled: ${String.join(", ", claim.cancelledOrders())}. These pieces are no longer wanted. Release what you have not cut.</p>
  @endif
  ${Templates.jobCard(card, false, @`
    <span class="badge good">${claim.completed() == 0 ? "Granted" : claim.completed() + " done"}</span>
    @template.console.part.urgency(card)
    <a href="${Links.claimLabels(material, claim.id())}">Labels</a>
    <a href="${Links.material(material)}/cut-list.html?claim=${Links.encode(claim.id())}">Cut list</a>
  `, @`
    <form class="work" data-draft="${material}/${claim.id()}" method="post" action="/console/complete">
      @template.console.form.ofClaim(material, claim)
      @template.console.form.report(books, material, claim, card)
      <a class="button" href="${Links.steps(material, claim, cutter, claim.completed() + 1)}">Cut by cut</a>
      <%-- Once part of a claim is reported, the count must be typed, so that a stray tap cannot book the rest. --%>
      @template.console.form.repeats(label = "Repeats cut", most = claim.remaining(), filled = claim.completed() == 0)
      <button class="primary">Complete</button>
      <button formaction="/console/release" formnovalidate data-confirm="Hand back what is left, uncut?">Release</button>
    </form>
    @template.console.form.mishaps(books, material, claim, cutters)
  `)}
</div>
