@import dev.recut.ledger.entry.Claim
@import dev.recut.ops.readmodel.Cutters
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import dev.recut.ops.report.StepRow
@import dev.recut.ops.report.Templates
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.Query
@param PageRequest request
@param MaterialView material
<%-- One step on one piece of a claim's stock, or after the last, its report. The address holds both, so a tablet that wakes up is still there. --%>
!{Query query = request.query(); String cutter = query.text("cutter");}
!{Claim claim = material.snapshot.claims().stream().filter(each -> each.id().strip().equals(query.text("claim"))).findAny().orElse(null);}
!{String machine = claim == null ? null : claim.cutting().job().machine(); String back = (machine == null ? Links.material(material.id()) + "/cutter" : Links.machine(machine)) + "?cutter=" + Links.encode(cutter);}
@template.console.part.document(request = request, title = material.id() + " · Cut by cut", live = @`
  <div class="floor" id="floor">
    <header class="heading" id="heading">
      <h1>${claim == null ? "" : claim.cutting().job().id()} <bdi>${material.id()}</bdi></h1>
      <div class="actions"><a class="button" href="${back}">Back to the list</a></div>
    </header>
    @if(claim == null)
      <p class="notice bad">This claim is no longer open. Do not cut on.</p>
    @else
      !{JobCard card = MaterialView.card(claim); var steps = StepRow.of(card.layout()); long repeats = claim.cutting().job().repeat(); long repeat = claim.completed() + 1;}
      !{int number = (int) Math.max(1, Math.min(steps.size() + 1, query.number("step", 1)));}
      @if(!Cutters.same(claim.cutter(), cutter))<p class="notice warn">This claim is with <bdi>${claim.cutter()}</bdi>.</p>@endif
      @template.console.part.blocked(request.books(), material.id(), claim)
      @if(!claim.cancelledOrders().isEmpty())<p class="notice bad">Cancelled: ${String.join(", ", claim.cancelledOrders())}. These pieces are no longer wanted.</p>@endif
      <section class="panel step" id="step">
        @if(query.number("repeat", repeat) != repeat)
          <p>${claim.completed()} of ${repeats} ${claim.completed() == 1 ? "is" : "are"} booked as cut by now.</p>
          <nav aria-label="Steps"><a class="button primary" href="${Links.steps(material.id(), claim, cutter, repeat)}">Go on with number ${repeat}</a></nav>
        @else
          <h2><bdi>${card.job().stock()}</bdi>: number ${repeat} of ${repeats}</h2>
          @if(!Notation.marks(card.layout().stock()).isEmpty())<p><bdi>${Notation.marks(card.layout().stock())}</bdi></p>@endif
          @if(!card.defects().isEmpty())<p>Lay it with the <strong>${card.defects()}</strong> from its start</p>@endif
          @if(number <= steps.size())
            !{StepRow step = steps.get(number - 1);}
            <p class="muted">Step ${number} of ${steps.size()}: ${step.purpose()}</p>
            <p>${step.take(card.notation())}@if(step.cut().turn()), and <strong>turn it</strong>@endif</p>
            <p><strong>${step.takesOff() ? "Trim off" : "Set to"}</strong></p>
            <p class="measure">${card.notation().dimension(step.cut().measure())} <small>${card.rules().unit()}</small></p>
            @if(card.isMitred())<p id="angle">Blade: <strong>${step.angle()}</strong></p><p class="muted">${StepRow.MITRES}</p>@endif
            @if(!step.defects().isEmpty())<p>${step.cutsOut(card.notation())}</p>@endif
            <p><strong>${step.times()}</strong>@if(!step.part().isEmpty()), for <bdi>${step.part()}</bdi>@endif</p>
            <p class="keep">${step.keep()}</p>
          @else
            <p>You now have:</p>
            <ul class="plain">
              @for(var strip : card.rows())@for(var row : strip.pieces())
                <li>${row.count() * (strip.strip() == null ? 1 : strip.strip().count())} × <bdi>${row.order()}</bdi>: ${row.dimensions()}</li>
              @endfor@endfor
              @if(!card.offcuts().isEmpty())<li class="keep">To keep: ${card.offcuts()}</li>@endif
            </ul>
            <form class="work${Cutters.same(claim.cutter(), cutter) ? "" : " of-another"}" method="post" action="/console/complete" data-draft="${material.id()}/${claim.id()}" data-then="${repeat < repeats ? Links.steps(material.id(), claim, cutter, repeat + 1) : back}">
              @template.console.form.ofClaim(material.id(), claim)
              <input type="hidden" name="repeat" value="1">
              @template.console.form.report(request.books(), material.id(), claim, card)
              <button class="primary">${repeat < repeats ? "Book this one, and begin number " + (repeat + 1) : repeats > 1 ? "Book this last one" : "Book it as cut"}</button>
            </form>
          @endif
          <nav aria-label="Steps">
            @if(number > 1)<a class="button" rel="prev" href="${query.with("step", number - 1)}">Previous</a>@else<span class="button" inert>Previous</span>@endif
            @if(number <= steps.size())<a class="button primary" rel="next" href="${query.with("step", number + 1)}">Next</a>@else<span class="button" inert>Next</span>@endif
          </nav>
        @endif
      </section>
      <section class="panel" id="layout">${Templates.drawing(card, number)}</section>
    @endif
  </div>
`)
