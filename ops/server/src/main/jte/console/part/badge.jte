@import java.util.Set
@param String state
<%-- The state of a project, order, job or piece. --%>
!{String tone = Set.of("complete", "finished", "cut").contains(state) ? "good" : Set.of("cancelled", "withdrawn", "spoiled", "gone", "changed", "moved").contains(state) ? "bad" : "";}
<span class="badge ${tone}">${Character.toUpperCase(state.charAt(0))}${state.substring(1)}</span>
