@import dev.recut.ingest.value.Names
@import dev.recut.ops.readmodel.CuttingDays
@import dev.recut.ops.readmodel.OrderStatus
@import dev.recut.ops.readmodel.Project
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.PageRequest
@import java.util.Comparator
@import java.util.Objects
@param PageRequest request
@param Project project
<%-- Orders in trouble come first, and cancelled ones last. --%>
!{var orders = request.query().paged("orders", project.orders().stream().sorted(Comparator.comparing(OrderStatus::isCancelled).thenComparing(order -> order.shortfall() == null && order.daysLate() == null).thenComparing(OrderStatus::material, Names.NATURAL).thenComparing(order -> order.order().id(), Names.NATURAL)).toList(), 100);}
@template.console.part.document(request = request, title = project.name(), live = @`
  <header class="heading" id="heading">
    <h1><bdi>${project.name()}</bdi></h1>
    @template.console.part.badge(project.state())
    @if(project.lateOrders() > 0)<span class="badge bad">${Notation.count(project.lateOrders(), "order")} late</span>@endif
    @if(project.due() != null)<span class="muted">due ${project.due().toString()}</span>@endif
    <div class="actions">
      @if(project.counts().missing() > 0)<a class="button" href="/purchases">What to buy</a>@endif
      @if(project.orders().stream().anyMatch(order -> !order.lots().isEmpty()))<a class="button" href="${Links.lotsOf(project.name())}">Its lots</a>@endif
    </div>
  </header>
  @template.console.part.counts(project.counts(), project.ready(), project.share())
  <section class="panel of-project" id="orders">
    <header><h2>Orders</h2></header>
    @template.console.part.table(list = orders, head = @`<th>Order</th><th>Material</th><th>Pieces</th><th>Jobs</th><th>Due</th><th>State</th>`, rows = @`
      @for(OrderStatus order : orders.items())
        <tr data-key="${Links.order(order.material(), order.order().id())}">
          <td class="name">
            <a href="${Links.order(order.material(), order.order().id())}"><strong><bdi>${Notation.name(order.order())}</bdi></strong></a>
            <br><span class="muted">${new Notation(order.rules()).pieces(order.order())}</span>
          </td>
          <td class="name"><a href="${Links.material(order.material())}"><bdi>${order.material()}</bdi></a></td>
          <td class="name">${order.counts().text()}@if(order.shortfall() != null)<br><span class="problem">${order.shortfall()}</span>@endif</td>
          <td>@template.console.part.jobLinks(order.material(), order.jobs(), 3)</td>
          <td>${Objects.toString(order.due(), "–")}@if(order.daysLate() != null)<br><span class="problem">${CuttingDays.late(order.daysLate())}</span>@endif</td>
          <td>@template.console.part.badge(order.state())</td>
        </tr>
      @endfor
    `)
  </section>
  !{var bands = project.bands();}
  @if(!bands.isEmpty())
    <section class="panel" id="bands">
      <header><h2>Edge bands</h2></header>
      <dl class="facts">@for(var band : bands)<dt><bdi>${band.name()}</bdi></dt><dd>${band.text()}</dd>@endfor</dl>
    </section>
  @endif
`)
