@import dev.recut.ops.purchase.Purchases
@import dev.recut.ops.purchase.Purchasing
@import dev.recut.ops.readmodel.ReadModel
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.OnOrder
@import dev.recut.ops.web.console.page.PageRequest
@import dev.recut.ops.web.console.page.PurchaseForm
@import java.math.RoundingMode
@import java.time.Instant
@import java.util.Objects
@param PageRequest request
@param Purchasing.Shown shown
@param ReadModel model
!{boolean anyLine = shown.purchases().stream().anyMatch(each -> !each.lines().isEmpty());}
@template.console.part.document(request = request, title = "Purchases", live = @`
  <header class="heading" id="heading">
    <h1>Purchases</h1><span class="muted">The cheapest further stock that ends each shortfall</span>
    @if(anyLine)<div class="actions"><a class="button" href="/purchases.csv" download>CSV</a></div>@endif
  </header>
  <section class="panel" id="purchases">
    @if(anyLine)
      @template.console.part.table(head = @`<th>Material</th><th>Stock</th><th class="number">Quantity</th><th class="number">Cost</th><th>Needed by</th><td></td>`, rows = @`
        @for(Purchases purchases : shown.purchases())
          @for(Purchases.Line line : purchases.lines())
            !{String dialog = PurchaseForm.dialog(purchases.material(), line.stock());}
            <tr data-key="${dialog}">
              <th><a href="${Links.material(purchases.material())}"><bdi>${purchases.material()}</bdi></a></th>
              <td class="name"><bdi>${line.stock().id()}</bdi><br><span class="muted">${new Notation(purchases.rules()).shape(line.stock().shape())} ${purchases.rules().unit()}@if(line.stock().grade() != null), grade <bdi>${line.stock().grade()}</bdi>@endif</span></td>
              <td class="number"><strong>${line.quantity()}</strong></td>
              <td class="number">${purchases.cost(line) == null ? "–" : purchases.cost(line).setScale(2, RoundingMode.HALF_UP).toPlainString()}</td>
              <td>${Objects.toString(line.neededBy(), "–")}</td>
              <td class="number"><button data-open="${dialog}" disabled="${shown.pending().contains(purchases.material())}">Book…</button></td>
            </tr>
          @endfor
        @endfor
      `)
    @elseif(shown.pending().isEmpty())
      <p class="empty">Nothing to buy.</p>
    @endif
    @if(!shown.pending().isEmpty())<p class="empty" id="pending" data-unfinished>Still being worked out: <bdi>${String.join(", ", shown.pending())}</bdi></p>@endif
  </section>
  @if(shown.purchases().stream().anyMatch(each -> !each.unmet().isEmpty()))
    <section class="panel" id="unmet">
      <header><h2>Short, whatever is bought of the known stock</h2></header>
      <ul class="entries">
        @for(Purchases purchases : shown.purchases())
          @for(var order : purchases.unmet().stream().limit(25).toList())
            <li><a href="${Links.order(purchases.material(), order.order())}"><strong><bdi>${order.order()}</bdi></strong></a> in <bdi>${purchases.material()}</bdi>: ${order.reason()}</li>
          @endfor
          @if(purchases.unmet().size() > 25)<li class="muted">and ${purchases.unmet().size() - 25} more in <bdi>${purchases.material()}</bdi></li>@endif
        @endfor
      </ul>
    </section>
  @endif
  @template.console.part.onOrder(request.query().paged("ordered", OnOrder.all(model, Instant.now()), 50))
  @for(Purchases purchases : shown.purchases())
    @for(Purchases.Line line : purchases.lines())@template.console.form.purchase(purchases.rules(), line, model)@endfor
  @endfor
`)
