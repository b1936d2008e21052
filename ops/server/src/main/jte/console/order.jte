@import dev.recut.ops.readmodel.CuttingDays
@import dev.recut.ops.readmodel.OrderStatus
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@param PageRequest request
@param OrderStatus order
@template.console.part.document(request = request, title = order.order().id(), live = @`
  <header class="heading" id="heading">
    <h1>Order <bdi>${Notation.name(order.order())}</bdi></h1>
    @template.console.part.badge(order.state())
    @if(order.state().equals("open"))
      <div class="actions"><a class="button" href="${Links.material(order.material())}?find=${Links.encode(order.order().id())}#orders">Edit in its material</a></div>
    @endif
  </header>
  @template.console.part.counts(order.counts(), order.ready(), order.share())
  <section class="panel" id="order">
    <dl class="facts">
      @template.console.part.orderFacts(order.material(), order.order())
      <dt>Size</dt><dd>${new Notation(order.rules()).pieces(order.order())} ${order.order().angles().isSquare() ? order.rules().unit() : "(" + order.rules().unit() + ")"}</dd>
      @if(!order.order().grades().isEmpty())<dt>Only in the grades</dt><dd><bdi>${String.join(", ", order.order().grades())}</bdi></dd>@endif
      @if(!order.order().lots().isEmpty())<dt>Only from the lots</dt><dd><bdi>${String.join(", ", order.order().lots())}</bdi></dd>@endif
      @if(order.due() != null)
        <dt>Due</dt><dd>${order.due().toString()} @if(order.daysLate() != null)<span class="problem">${CuttingDays.late(order.daysLate())}</span>@endif</dd>
      @endif
      @if(order.shortfall() != null)<dt>Short</dt><dd class="problem">${order.shortfall()}</dd>@endif
      @if(!order.jobs().isEmpty())<dt>Jobs</dt><dd>@template.console.part.jobLinks(order.material(), order.jobs())</dd>@endif
      @if(!order.lots().isEmpty())<dt>Cut from the lots</dt><dd id="lots">@for(String lot : order.lots())@template.console.part.lot(request.books(), order.material(), lot) @endfor</dd>@endif
      @if(!order.cutIn().isEmpty())
        <dt>Cut by</dt>
        <dd><ul class="plain">@for(var cut : order.cutIn().stream().limit(100).toList())<li><bdi>${cut.cutter()}</bdi> in ${cut.job()}@if(cut.lot() != null), ${cut.count()} from lot <bdi>${cut.lot()}</bdi>@endif, @template.console.part.time(cut.at())</li>@endfor</ul></dd>
      @endif
    </dl>
  </section>
`)
