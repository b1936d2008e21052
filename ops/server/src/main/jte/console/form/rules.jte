@import dev.recut.ingest.value.Names
@import dev.recut.model.Kind
@import dev.recut.model.Rules
@import dev.recut.ops.web.console.form.FormField
@import java.util.List
@import java.util.Set
@import java.util.stream.Stream
@param Set<String> machines
@param Rules rules = null
!{Kind kind = rules == null ? null : rules.kind(); String unit = rules == null ? null : rules.unit();}
!{var choices = Stream.concat(machines.stream(), rules == null ? Stream.<String>empty() : rules.machines().stream()).distinct().sorted(Names.NATURAL).toList();}
@template.console.form.dialog(action = "rules", material = rules == null ? null : rules.id(), adding = "Define a material", amending = "Rules", fields = @`
  @if(rules == null)
    @template.console.form.input(name = "material", hint = "oak-18", required = true)
    @template.console.form.select(name = "kind", choices = List.of("panel=Panel: boards, glass, stone", "linear=Linear: bars, pipes, rolls", "plate=Plate: cut in thickness too", "coil=Coil: cut across, then slit", "sheeter=Sheeter: formats from a roll"))
    @template.console.form.input("unit", "mm")
  @endif
  @template.console.form.input("kerf", "0", unit)
  @template.console.form.input("trim", "0", unit)
  @if(kind == null || kind.hasStages())
    @template.console.form.stages(unchosen = "2: strips, then pieces", from = 3, kinds = "panel plate")
  @endif
  @if(kind == null || kind.hasOffcuts())
    @template.console.form.input(name = "minOffcut", hint = kind == null ? "500, or 300 × 100" : FormField.sidesOf(kind), unit = unit, kinds = "linear panel plate")
  @endif
  @if(kind == null || kind == Kind.SHEETER)
    @template.console.form.input("minSheetLength", "", unit, true, "sheeter")
    @template.console.form.input("maxSheetLength", "", unit, true, "sheeter")
  @endif
  @template.console.form.input("frozenJobs", "0: how many next jobs stay")
  @template.console.form.input("timeZone", "such as Europe/Berlin")
  @if(!choices.isEmpty())
    <fieldset class="wide"><legend>Machines that cut it, to plan by day</legend>
      @for(String machine : choices)<label class="check"><input type="checkbox" name="${FormField.MACHINE}${machine}" value="true"><bdi>${machine}</bdi></label>@endfor
    </fieldset>
  @endif
`, rare = @`
  @template.console.form.trims(kind, "as at each edge", unit)
  @if(kind == null || kind.hasOffcuts())
    @template.console.form.select(name = "retrimOffcuts", choices = List.of("=Like new stock", "false=Not where it was sawn"), kinds = "linear panel plate")
  @endif
  @if(kind == null || kind == Kind.LINEAR)
    @template.console.form.input("depth", "none: blanks are cut square", unit, false, "linear")
    @template.console.form.select(name = "symmetric", choices = List.of("=No", "true=Yes: pieces may be turned over"), kinds = "linear")
  @endif
  @template.console.form.input("setupCost", "0")
  @template.console.form.input("maxPieces", "any")
  @template.console.form.input("maxDaysEarly", "any")
  @template.console.form.select(name = "dueFirst", choices = List.of("true=Earliest due first", "false=Leave the least uncut"))
`)
