@import dev.recut.model.Kind
@import dev.recut.model.check.Cut
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import dev.recut.ops.report.StepRow
@param JobCard card
@param boolean open
!{Notation notation = card.notation(); Kind kind = card.rules().kind();}
!{String cuts = notation.cuts(card.layout().cutCount(), card.layout().cutLength());}
!{var steps = StepRow.of(card.layout()); boolean takesOff = steps.stream().anyMatch(StepRow::takesOff); boolean mitred = card.isMitred();}
<details class="sequence" open="${open}">
  <summary>Cut sequence: ${cuts}</summary>
  @if(mitred)<p class="offcuts">${StepRow.MITRES}</p>@endif
  <table class="cuts">
    <thead><tr class="running-head"><th colspan="9">${card.title()}: cut sequence, ${cuts}</th></tr><tr>
      <th>Step</th><th>Take</th>@if(kind.hasStages())<th>Turn</th>@endif
      @if(takesOff)<th class="number">Take off</th>@endif
      <th class="number">Set to</th>@if(mitred)<th>Angle</th>@endif<th class="number">Times</th><th>For</th><th>Yields</th>@if(kind != Kind.LINEAR)<th class="number">Stage</th>@endif
    </tr></thead>
    <tbody>
      @for(StepRow step : steps)
        !{Cut cut = step.cut(); String measure = notation.dimension(cut.measure());}
        <tr class="${cut.workpiece() == null ? "goes-on" : null}">
          <td>${cut.number()}</td>
          <td>@if(cut.workpiece() != null)${cut.workpieces() > 1 ? "each of " + cut.workpieces() + ", " : ""}${notation.shape(cut.workpiece())}@endif</td>
          @if(kind.hasStages())<td>${cut.turn() ? "turn" : ""}</td>@endif
          @if(takesOff)<td class="number"><strong>${step.takesOff() ? measure : ""}</strong></td>@endif
          <td class="number"><strong>${step.takesOff() ? "" : measure}</strong></td>
          @if(mitred)<td class="part"><strong>${step.angle()}</strong></td>@endif
          <td class="number">${cut.count()}</td>
          <td>${step.purpose()}</td>
          <td class="part"><bdi>${step.part()}</bdi>${step.cutsOut(notation)}@if(!step.offcut().isEmpty())${step.part().isEmpty() && step.defects().isEmpty() ? "" : "; "}keep ${step.offcut()}@endif</td>
          @if(kind != Kind.LINEAR)<td class="number">${cut.stage() == 0 ? "–" : String.valueOf(cut.stage())}</td>@endif
        </tr>
      @endfor
    </tbody>
  </table>
</details>
