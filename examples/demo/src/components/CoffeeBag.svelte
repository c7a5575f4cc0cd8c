<script>
  let { color } = $props();
</script>

<svg viewBox="0 0 180 110" aria-hidden="true" style:color>
  <rect width="180" height="110" rx="9" fill="currentColor" opacity="0.16" />
  <path d="M65 22h50l5 70q0 5-5 5H65q-5 0-5-5z" fill="currentColor" />
  <rect x="63" y="14" width="54" height="10" rx="2" fill="currentColor" opacity="0.7" />
  <rect x="72" y="44" width="36" height="36" rx="4" fill="#fffaf2" />
  <g transform="rotate(30 90 62)">
    <ellipse cx="90" cy="62" rx="8" ry="12" fill="currentColor" />
    <path d="M90 50q-4 6 0 12t0 12" fill="none" stroke="#fffaf2" stroke-width="1.5" />
  </g>
</svg>
