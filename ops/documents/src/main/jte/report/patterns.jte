<%-- The fills that drawings refer to. A page has them once. --%>
<svg class="patterns" width="0" height="0" aria-hidden="true">
  <defs>
    <pattern id="scrap" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
      <rect width="7" height="7" fill="#fff"/><path d="M3.5 0V7" stroke="#7d858c" stroke-width="1.2"/>
    </pattern>
    <pattern id="offcut" width="9" height="9" patternUnits="userSpaceOnUse">
      <rect width="9" height="9" fill="#fff"/><circle cx="4.5" cy="4.5" r="1.2" fill="#4d7c5f"/>
    </pattern>
    <pattern id="defect" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
      <rect width="5" height="5" fill="#fff"/><path d="M2.5 0V5M0 2.5H5" stroke="#a32620" stroke-width="1.6"/>
    </pattern>
  </defs>
</svg>
