@import dev.recut.model.Kind
@import dev.recut.model.Rules
@import java.util.List
@param Rules rules
!{Kind kind = rules.kind(); String unit = rules.unit();}
@template.console.form.dialog(action = "order", material = rules.id(), adding = "Add an order", amending = "Amend the order", removeAction = "cancel", removeText = "Cancel the order", buttons = @`
  <button type="button" class="if-new" data-post="/console/quote">When could this be ready?</button>
`, fields = @`
  @template.console.form.input(name = "id", required = true)
  @template.console.form.input("project")
  @if(kind == Kind.COIL)
    @template.console.form.input("width", "", unit, true)
    @template.console.form.input("minLength", "", unit, true)
    @template.console.form.input("maxLength", "", unit, true)
    @template.console.form.input("minArea", "", unit + "²", true)
    @template.console.form.input("maxArea", "", unit + "²", true)
  @else
    @template.console.form.sides(rules, false)
    @template.console.form.input("quantity", "1")
  @endif
  @template.console.form.input("due", "YYYY-MM-DD")
  @template.console.form.input("label")
  @if(kind == Kind.LINEAR && rules.weightPerSize() != null)
    @template.console.form.input("weight", "in place of a quantity")
    @template.console.form.input("weightTolerance", "5%")
  @endif
  @if(kind == Kind.LINEAR)
    @template.console.form.input("angles.start", "90 is square")
    @template.console.form.input("angles.end", "frame 45 and 45, brace 45 and 135")
  @endif
  @if(kind.hasRotation() || rules.symmetric())
    @template.console.form.select(name = "rotatable", choices = List.of("=As the material says", "true=Yes", "false=No"))
  @endif
`, rare = @`
  @template.console.form.input("priority", "1; above that, a rush order")
  @template.console.form.input("group")
  @template.console.form.input("grades", "any, or such as S355, S420")
  @template.console.form.input("lots", "any")
  @if(kind != Kind.COIL)
    @template.console.form.input("minQuantity")
    @template.console.form.input("maxQuantity")
  @endif
  @template.console.form.input("revenue", "0")
`)
