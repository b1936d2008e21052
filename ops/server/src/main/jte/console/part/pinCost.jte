@import dev.recut.ops.advice.PinCost
@import dev.recut.ops.advice.PinCosts
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.MaterialView
@param MaterialView material
@param PinCosts.Shown pins
!{int count = material.snapshot.problem().pinned().size(); PinCost cost = pins.cost();}
@if(count > 0)
  <p id="pin-cost" data-unfinished="${pins.pending() ? "true" : null}">
    <span class="hold">${count} pinned</span>
    @if(cost == null)
      <span class="muted">${pins.pending() ? "Working out what the pins cost…" : count > PinCost.MOST_PINS ? "The cost of more than " + PinCost.MOST_PINS + " pins is not worked out." : "Their cost is not known."}</span>
    @elseif(cost.lessShort() || cost.lessLate())
      <strong class="problem">Without the pins, orders would be less ${cost.lessShort() ? "short" : "late"}.</strong>
    @elseif(cost.saving() > 0)
      The pins cost about <strong>${material.isPriced() ? Notation.cost(cost.saving()) + ", or " : ""}${Notation.percent(cost.share())}</strong> of the plan's stock.
    @else
      The pins cost nothing: no cheaper plan was found without them.
    @endif
    @if(cost != null && pins.pending())<span class="muted">As of revision ${pins.revision()}.</span>@endif
  </p>
@endif
