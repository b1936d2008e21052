@import dev.recut.ledger.entry.OrderLine
@import dev.recut.model.Decimals
@import dev.recut.model.Demand
@import dev.recut.model.Kind
@import dev.recut.model.Order
@import dev.recut.model.Rules
@import dev.recut.ops.readmodel.CuttingDays
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.form.PageWords
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.MaterialView
@import dev.recut.ops.web.console.page.Query
@import java.math.BigDecimal
@param MaterialView material
@param Query query
!{Rules rules = material.rules(); Notation notation = material.notation();}
!{var lines = query.paged("orders", material.orders(query.filter("find")), 25);}
<section class="panel" id="orders">
  <header><h2>Orders</h2><button data-open="order-form">Add an order</button></header>
  @if(material.snapshot.orders().size() > 5 || !query.text("find").isEmpty())@template.console.part.find(query, "find", "Find an order by name, project or size", "orders")@endif
  @template.console.part.table(list = lines, ifEmpty = query.text("find").isEmpty() ? "No open orders." : "No open order has such a name or size.", head = @`<th>Order</th><th>Due</th><th class="number">Cut</th><td></td>`, rows = @`
    @for(OrderLine line : lines.items())
      !{Order order = line.order(); Demand demand = order.demand(rules); String lack = material.lack(order);}
      !{BigDecimal wanted = demand.least().signum() > 0 ? demand.least() : demand.most();}
      <tr data-key="${order.id()}">
        <td class="name">
          <a href="${Links.order(material.id(), order.id())}"><strong><bdi>${Notation.name(order)}</bdi></strong></a>
          @if(Notation.isRush(order))<span class="badge bad">Rush</span>@endif<br><span class="muted">${notation.pieces(order)}</span>
          @if(order.project() != null)<a href="${Links.project(order.project())}"><bdi>${order.project()}</bdi></a>@endif
          @if(!order.grades().isEmpty())<br><span class="muted">grade <bdi>${String.join(" or ", order.grades())}</bdi></span>@endif
          @if(!order.lots().isEmpty())<br><span class="muted">lot <bdi>${Notation.some(order.lots())}</bdi></span>@endif
          @if(line.cancelled())<span class="badge bad">Cancelled</span>@endif
          @if(!lack.isEmpty())<br><span class="problem">${PageWords.of(lack)}</span>@endif
        </td>
        <td>
          ${order.due() == null ? "–" : order.due().day(rules.timeZone()).toString()}
          @if(material.daysLate(order) != null)<br><span class="problem">${CuttingDays.late(material.daysLate(order))}</span>@endif
        </td>
        <td class="number">
          @if(rules.kind() == Kind.COIL)
            ${notation.area(line.cut())}<br>of ${notation.area(wanted)}
          @else
            ${Decimals.text(line.cut())} of ${Decimals.text(wanted)}
          @endif
          <br><progress max="${Decimals.text(wanted)}" value="${Decimals.text(line.cut())}" aria-hidden="true"></progress>
          @if(line.claimed().signum() > 0)<br><span class="muted">${rules.kind() == Kind.COIL ? notation.area(line.claimed()) : Decimals.text(line.claimed())} claimed</span>@endif
        </td>
        <td class="number">
          @if(!line.cancelled())
            <button class="quiet" data-open="order-form" data-drawn="${FormState.json(FormState.of(line))}" aria-label="Edit ${order.id()}">Edit</button>
          @endif
        </td>
      </tr>
    @endfor
  `)
</section>
