@import dev.recut.model.OffWeight
@import dev.recut.model.Rules
@import dev.recut.model.Shortfall
@import dev.recut.model.check.Layout
@import dev.recut.ops.report.Barcodes
@import dev.recut.ops.report.CutListHtml
@import dev.recut.ops.report.EdgeBands
@import dev.recut.ops.report.JobCard
@import dev.recut.ops.report.Notation
@import dev.recut.ops.report.VerifiedPlan
@import dev.recut.ops.report.WorkDay
@import gg.jte.Content
@import java.time.Instant
@import java.util.List
@param List<VerifiedPlan> plans
@param List<WorkDay> sharedDays
@param Instant printed
@param String style
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CutListHtml.POLICY}">
<title>Cut list: ${String.join(", ", plans.stream().map(plan -> plan.rules().id()).toList())}</title>
<style>$unsafe{style}</style>
</head>
<body>
@template.report.patterns()
<main>
@for(VerifiedPlan plan : plans)
  !{Rules rules = plan.rules(); var notation = new Notation(rules);}
  !{boolean named = !rules.id().equals(Rules.builder(rules.kind()).build().id());}
  <%-- Printed pages get parted, so each job names its material. --%>
  !{Content material = @`@if(named)<bdi class="material">${rules.id()}</bdi>@endif`;}
  <section>
    @if(plan.live() != null && plan.live().code() != null)
          !{String code = plan.live().code().text(); var modules = Barcodes.modules(code); int side = modules.getWidth() + 8;}
          <figure class="code">
            <svg viewBox="-4 -4 ${side} ${side}" shape-rendering="crispEdges" role="img" aria-label="The code of this list"><path d="${Barcodes.path(modules)}"/></svg>
            <figcaption>Does it still hold? Scan or search for<br><span id="code">${code}</span></figcaption>
          </figure>
        @endif
        <h1>Cut list${named ? ": " : ""}${material}</h1>
    <p>${plan.edition(printed)}</p>
    <p>
      ${rules.kind().text()} · unit ${rules.unit()} · kerf ${notation.dimension(rules.kerf())} · trim ${notation.trims(rules)}
      · ${Notation.count(plan.plan().jobs().size(), "job")} · yield ${Notation.percent(plan.share(Layout::pieceMeasure))}
      @if(rules.kind().hasOffcuts())
        · ${Notation.count(plan.offcuts(), "offcut")}
      @endif
      · ${plan.cuts()}
    </p>
    <p><strong>Stock:</strong> ${String.join(", ", plan.stockUsed())}</p>
    @for(String band : EdgeBands.totals(plan.cards()))
      <p><strong>Edge band</strong> <bdi>${band}</bdi></p>
    @endfor
    @if(!plan.plan().shortfall().isEmpty())
      <div class="shortfall">
        <strong>Not in this plan</strong>
        <ul>
          @for(Shortfall missing : plan.plan().shortfall())
            <li><bdi>${Notation.name(plan.order(missing.order()))}</bdi>: ${notation.amount(missing.missing())} missing (${missing.reason()})</li>
          @endfor
        </ul>
      </div>
    @endif
    @if(!plan.plan().offWeight().isEmpty())
      <div class="shortfall">
        <strong>Outside the weight tolerance</strong>
        <ul>
          @for(OffWeight off : plan.plan().offWeight())
            <li><bdi>${off.order()}</bdi>: ${Notation.offWeight(off)}</li>
          @endfor
        </ul>
      </div>
    @endif
    @if(plan.problem().machines().isEmpty())
      @template.report.legend()
      @for(JobCard card : plan.cards())
        @template.report.jobCard(card = card, badge = material)
      @endfor
    @else
      @template.report.days(plan, material)
    @endif
  </section>
@endfor
@if(!sharedDays.isEmpty())
  <section>
    <h1>Machines, for all materials</h1>
    @template.report.load(sharedDays)
  </section>
@endif
</main>
</body>
</html>
