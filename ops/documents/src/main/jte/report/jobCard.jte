@import dev.recut.model.Job
@import dev.recut.model.Kind
@import dev.recut.model.check.Layout
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import gg.jte.Content
@param JobCard card
@param Content badge = null
@param Content footer = null
@param boolean withSequence = true
!{Job job = card.job(); Layout layout = card.layout(); Kind kind = card.rules().kind();}
<article class="job" data-job="${job.id()}">
  <header>
    <h3>${job.id()}</h3>${badge}
    @if(!card.hold().isEmpty())<span class="hold${job.isWherePinned() ? "" : " moved"}">${card.hold()}</span>@endif
    <p><strong>${job.repeat()} ×</strong> ${kind == Kind.SHEETER ? "sheet from " : ""}<bdi>${job.stock()}</bdi>,
      ${card.notation().shape(layout.whole())} ${card.rules().unit()}${job.firstCut() == null ? "" : ", strips " + job.firstCut().text()}${card.ownTrims()}</p>
    <p class="yield">Yield ${Notation.percent(layout.pieceMeasure().doubleValue() / layout.stockMeasure().doubleValue())}</p>
    @if(!Notation.marks(layout.stock()).isEmpty())<p class="marks">Stock: <strong><bdi>${Notation.marks(layout.stock())}</bdi></strong></p>@endif
    @if(!card.defects().isEmpty())<p class="marks">Lay it with the <strong>${card.defects()}</strong> from its start</p>@endif
  </header>
  @template.report.drawing(card)
  <table class="cuts">
    <thead><tr class="running-head"><th colspan="6">${card.title()}: pieces</th></tr><tr>
      @if(kind != Kind.LINEAR)<th>Strip</th><th>Size</th>@endif
      <th>Piece</th><th class="number">${kind == Kind.LINEAR ? "Count" : "In each"}</th><th>Order</th><th>Dimensions</th>
    </tr></thead>
    <tbody>
      @for(var strip : card.rows())
        @for(int index = 0; index < strip.pieces().size(); index++)
          !{var row = strip.pieces().get(index);}
          <tr>
            @if(index == 0 && strip.strip() != null)
              <td rowspan="${strip.pieces().size()}">S${strip.numbers()}</td><td rowspan="${strip.pieces().size()}">${card.notation().dimension(strip.strip().size())}</td>
            @endif
            <td>${row.numbers()}</td><td class="number">${row.count()}</td><td class="name"><bdi>${row.order()}</bdi>@if(!row.details().isEmpty())<span class="details">@for(int each = 0; each < row.details().size(); each++)${each == 0 ? "" : " · "}<bdi>${row.details().get(each)}</bdi>@endfor</span>@endif</td><td>${row.dimensions()}</td>
          </tr>
        @endfor
      @endfor
    </tbody>
  </table>
  @if(!card.offcuts().isEmpty())
    <p class="offcuts"><strong>Keep:</strong> ${card.offcuts()}</p>
  @endif
  @template.report.cutSequence(card, withSequence)
  ${footer}
</article>
