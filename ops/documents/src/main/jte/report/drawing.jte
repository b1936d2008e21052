@import dev.recut.model.Kind
@import dev.recut.ops.report.CutMarks
@import dev.recut.ops.report.Drawing
@import dev.recut.ops.report.JobCard
@import gg.jte.Content
@import static dev.recut.ops.report.Drawing.point
@param JobCard card
@param int step = 0
@param Content controls = null
!{var drawing = new Drawing(card.rules(), card.layout()); boolean linear = card.rules().kind() == Kind.LINEAR;}
!{double right = drawing.right(); double bottom = drawing.bottom();}
<figure class="drawing">
  <svg viewBox="${point((right - Drawing.CANVAS) / 2)} ${8 - Drawing.MARGIN} ${Drawing.CANVAS} ${point(bottom + Drawing.MARGIN + (linear ? 0 : 22))}" role="${controls == null ? "img" : "group"}" aria-label="Layout of job ${card.job().id()}">
    <rect class="${drawing.isWhole() ? "scrap" : "undrawn"}" width="${point(right)}" height="${point(bottom)}"/>
    @for(Drawing.Box box : drawing.boxes())
      @if(!box.corners().isEmpty())<polygon class="${box.type()}${box.tint()}" points="${box.corners()}"><title>${box.title()}</title></polygon>@else
      <rect class="${box.type()}${box.tint()}" x="${point(box.x())}" y="${point(box.y())}" width="${point(box.across())}" height="${point(box.down())}"><title>${box.title()}</title></rect>@endif
      @if(!box.lines().isEmpty())
        <text class="on-${box.type()}" transform="translate(${point(box.x() + box.across() / 2)} ${point(box.y() + box.down() / 2)})${box.upright() ? " rotate(-90)" : ""}">@for(int line = 0; line < box.lines().size(); line++)<tspan x="0" y="${point((line - (box.lines().size() - 1) / 2.0) * Drawing.LINE)}">${box.lines().get(line)}</tspan>@endfor</text>
      @endif
    @endfor
    @if(!drawing.bands().isEmpty())<path class="band" d="${drawing.bands()}"/>@endif
    @for(Drawing.StripLabel strip : drawing.stripLabels())
      <text class="strip" x="${point(strip.x())}" y="${point(strip.y())}">S${strip.number()}</text>
    @endfor
    !{CutMarks cuts = drawing.cuts();}
    @for(CutMarks.Line line : cuts.lines())<path class="cut${line.firstStage() ? " first-stage" : ""}${line.number() == step ? " current" : ""}" d="${line.path()}"/>@endfor
    <rect class="edge" width="${point(right)}" height="${point(bottom)}"/>
    <path class="ruler" d="M0 -15v10m0 -5H${point(right)}m0 -5v10"/>
    <text class="extent" x="${point(right / 2)}" y="-19">${card.notation().withUnit(drawing.length())}</text>
    @if(right >= Drawing.NAMED_SIDE)
      <text class="side" x="20" y="-19">start</text><text class="side" x="${point(right - 17)}" y="-19">end</text>
    @endif
    @if(bottom >= Drawing.NAMED_SIDE)
      <text class="side" transform="translate(${point(right + 23)} 19) rotate(-90)">near</text>
      <text class="side" transform="translate(${point(right + 23)} ${point(bottom - 14)}) rotate(-90)">far</text>
    @endif
    @if(!linear)
      <path class="ruler" d="M${point(right + 5)} 0h10m-5 0V${point(bottom)}m-5 0h10"/>
      <text class="extent" transform="translate(${point(right + 23)} ${point(bottom / 2)}) rotate(-90)">${card.notation().withUnit(card.layout().whole().width())}</text>
    @endif
    @for(CutMarks.Marker marker : cuts.markers())
      <g class="marker${marker.number() == step ? " current" : ""}" transform="translate(${point(marker.x())} ${point(marker.y())})"><circle r="${CutMarks.RADIUS}"/><text>${marker.number()}</text></g>
    @endfor
    ${controls}
  </svg>
  @if(!drawing.caption().isEmpty())
    <figcaption>${drawing.caption()}</figcaption>
  @endif
</figure>
