@import dev.recut.ledger.entry.PlanTotals
@import dev.recut.model.Kind
@import dev.recut.model.OffWeight
@import dev.recut.ops.advice.PinCosts
@import dev.recut.ops.readmodel.RevisionSummary
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.YieldChart
@import java.util.List
@import java.util.Set
@param PageRequest request
@param MaterialView material
@param Set<String> machines
@param PinCosts.Shown pins
@if(!material.isDefined())
  @template.console.part.undefined(request, material, "Plan")
@else
  !{String path = Links.material(material.id()); PlanTotals totals = material.snapshot.totals();}
  !{RevisionSummary last = material.revision(material.snapshot.revision()); YieldChart chart = YieldChart.of(material.revisions);}
  @template.console.part.document(request = request, title = material.id(), live = @`
    @template.console.part.materialHeading(material = material, tab = "Plan", actions = @`
      <button data-open="rules-form" data-drawn="${FormState.json(FormState.of(material.rules()))}">Rules</button>
      @if(material.snapshot.orders().isEmpty() && material.snapshot.problem().stock().isEmpty())
        @template.console.form.remove(material)
      @endif
      <a class="button${totals.jobs() > 0 ? " primary" : ""}" href="${path}/print">Print the cut list</a>
      <a class="button" href="${Links.labels(material.id())}">Labels</a>
      <a class="button" href="${path}/cut-list.csv" download>CSV</a>
      <a class="button" href="${path}/cuts.csv" download>Cuts CSV</a>
      <a class="button for-planner" href="/upload?material=${Links.encode(material.id())}">Upload a table</a>
    `)
    <dl class="figures" id="figures">
      <div><dt>Open orders</dt><dd>${material.openOrders()}</dd></div>
      <div><dt>Jobs</dt><dd>${totals.jobs()}</dd></div>
      <div><dt>Stock to cut</dt><dd>${totals.repeats()}</dd></div>
      <div><dt>Yield</dt><dd>${MaterialView.yieldOf(totals)}</dd></div>
      <div><dt>Cuts</dt><dd>${totals.cutCount()}</dd></div>
      @if(material.rules().kind() != Kind.LINEAR)<div><dt>Cut length</dt><dd>${material.cutLength()}</dd></div>@endif
      <div><dt>Gap${material.notation().forStages()}</dt><dd>${material.gap()}</dd></div>
      <div class="${material.shortOrders() > 0 ? "alarming" : null}"><dt>Short orders</dt><dd>${material.shortOrders()}</dd></div>
      <div class="${material.lateOrders() > 0 ? "alarming" : null}"><dt>Late orders</dt><dd>${material.lateOrders()}</dd></div>
    </dl>
    @template.console.part.pinTroubles(request, List.of(material.id()))
    <div class="columns" id="columns">
      <div id="plan">@template.console.part.jobs(material = material, marked = last, query = request.query(), steers = true, begin = @`
        @template.console.part.pinCost(material, pins)
        @if(material.snapshot.orders().isEmpty() || material.snapshot.stock().isEmpty())
          <p class="counts" id="next">
            @if(material.snapshot.orders().isEmpty())<button data-open="order-form">Add an order</button>@endif
            @if(material.snapshot.stock().isEmpty())<button data-open="stock-form">Book stock</button>@endif
            <a class="button for-planner" href="/upload?material=${Links.encode(material.id())}">Upload a table</a>
          </p>
        @endif
      `)</div>
      <div id="book">
        @if(!material.snapshot.plan().offWeight().isEmpty())
          !{var offWeight = request.query().paged("off-weight", material.snapshot.plan().offWeight(), 25);}
          <section class="panel" id="off-weight">
            <header><h2>Outside the weight tolerance</h2></header>
            @template.console.part.table(list = offWeight, ifEmpty = "", head = @`<th>Order</th><th>Weight</th>`, rows = @`
              @for(OffWeight off : offWeight.items())
                <tr data-key="${off.order()}"><td class="name"><bdi>${off.order()}</bdi></td><td class="problem">${Notation.offWeight(off)}</td></tr>
              @endfor
            `)
          </section>
        @endif
        @if(last != null)
          <section class="panel" id="revision">
            <header><h2>Revision ${last.number()}</h2><a href="${path}/history">History</a></header>
            @template.console.part.revision(material.id(), last, 4)
            @for(RevisionSummary change : material.lastChange().stream().toList())
              <h3>The last change</h3>
              <p class="muted"><a href="${path}/history?revision=${change.number()}">Revision ${change.number()}</a> · @template.console.part.time(change.at())</p>
              @template.console.part.causes(change, 4)
            @endfor
          </section>
        @endif
        <section class="panel" id="yield">
          <header><h2>Yield over time</h2></header>
          @if(chart == null)
            <p class="empty">The chart starts with the second plan.</p>
          @else
            <svg class="chart" viewBox="0 0 360 96" role="img" aria-label="Yield by revision, now ${MaterialView.yieldOf(chart.last().totals())}">
              <path d="M38 8H352M38 48H352M38 88H352"/>
              <text x="32" y="12">${chart.high()}%</text><text x="32" y="92">${chart.low()}%</text>
              <polyline points="${chart.points()}"/>
            </svg>
            <p class="axis muted"><span>@template.console.part.time(chart.first().at())</span><span>@template.console.part.time(chart.last().at())</span></p>
          @endif
        </section>
        @template.console.part.orders(material, request.query())
        @template.console.part.stock(material, request.query(), request.books())
      </div>
    </div>
    @template.console.form.rules(machines, material.rules())
    @template.console.form.order(material.rules())
    @template.console.form.stock(material.rules())
    @template.console.form.reserve(material.rules())
    @template.console.form.pin(material.id(), material.rules().machines())
  `)
@endif
