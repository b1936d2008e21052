@import dev.recut.model.Kind
@import dev.recut.model.check.Cut
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@param JobCard card
@param boolean open
!{Notation notation = card.notation(); Kind kind = card.rules().kind();}
<details class="sequence" open="${open}">
  <summary>Cut sequence: ${notation.cuts(card.layout().cutCount(), card.layout().cutLength())}</summary>
  <table class="cuts">
    <thead><tr>
      <th>Cut</th><th>Take</th>@if(kind.hasStages())<th>Turn</th>@endif
      <th class="number">Set to</th><th class="number">Times</th><th>For</th>@if(kind != Kind.LINEAR)<th class="number">Stage</th>@endif
    </tr></thead>
    <tbody>
      @for(Cut cut : card.layout().cuts())
        <tr class="${cut.workpiece() == null ? "goes-on" : null}">
          <td>${cut.number()}</td>
          <td>@if(cut.workpiece() != null)${cut.workpieces() > 1 ? "each of " + cut.workpieces() + ", " : ""}${notation.shape(cut.workpiece())}@endif</td>
          @if(kind.hasStages())<td>${cut.turn() ? "turn" : ""}</td>@endif
          <td class="number"><strong>${notation.dimension(cut.measure())}</strong></td>
          <td class="number">${cut.count()}</td>
          <td>${JobCard.purpose(cut)}</td>
          @if(kind != Kind.LINEAR)<td class="number">${cut.stage() == 0 ? "–" : String.valueOf(cut.stage())}</td>@endif
        </tr>
      @endfor
    </tbody>
  </table>
</details>
