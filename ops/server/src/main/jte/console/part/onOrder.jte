@import dev.recut.model.Limits
@import dev.recut.ops.report.Notation
@import dev.recut.ops.web.console.form.FormField
@import dev.recut.ops.web.console.form.FormState
@import dev.recut.ops.web.console.page.Links
@import dev.recut.ops.web.console.page.OnOrder
@import dev.recut.ops.web.console.page.Paged
@import java.util.List
@import java.util.Objects
@param Paged<OnOrder> lines
@if(lines.total() > 0)
  <section class="panel" id="on-order">
    <header><h2>On order</h2></header>
    @template.console.part.table(list = lines, head = @`<th>Material</th><th>Stock</th><th>Arrives</th><td></td>`, rows = @`
      @for(OnOrder each : lines.items())
        !{String material = each.rules().id(); Long quantity = each.awaited();}
        <tr data-key="${Links.encode(material)}/${Links.encode(each.line().id())}">
          <th><a href="${Links.material(material)}"><bdi>${material}</bdi></a></th>
          <td class="name"><bdi>${each.line().id()}</bdi><br><span class="muted">${new Notation(each.rules()).shape(each.line().shape())} ${each.rules().unit()}@if(each.line().grade() != null), <bdi>${each.line().grade()}</bdi>@endif</span></td>
          <td class="name">${each.day().toString()}@if(each.overdue()) <span class="badge bad">Overdue</span>@endif@if(!each.late().isEmpty())<br><span class="problem">Too late for <bdi>${Notation.some(each.late())}</bdi></span>@endif</td>
          <td>
            <form class="work" method="post" action="/console/arrived">
              @template.console.form.state(material, FormState.json(FormState.ofOrdered(each.held())))
              @if(quantity != null)<label class="inline"><input type="number" name="arrived" min="1" max="${quantity}" value="${quantity}" aria-label="How many have arrived" required>of ${quantity}</label>@if(!quantity.equals(each.line().quantity()))<span class="muted">with the ${quantity - each.line().quantity()} that cutters have taken</span>@endif@endif
              @for(String name : List.of("lot", "location"))
                !{String label = FormField.of(name).label();}
                <input class="brief" name="${name}" maxlength="${Limits.ID_LENGTH}" placeholder="${Objects.toString(name.equals("lot") ? each.line().lot() : each.line().location(), label)}" aria-label="${label}" autocomplete="off">
              @endfor
              <button>Arrived</button>
            </form>
          </td>
        </tr>
      @endfor
    `)
  </section>
@endif
