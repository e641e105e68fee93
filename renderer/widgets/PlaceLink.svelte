<script lang="ts">
  import { type Place, reveal } from '../actions/navigation.ts';
  import { baseName } from '../model/words.ts';

  const { place, onclick = () => reveal(place) }: { place: Place; onclick?: () => unknown } = $props();
</script>

<button class="link small" title={place.file} {onclick}>
  {baseName(place.file)}{place.line ? `:${place.line}` : ''}
</button>

<style>
  button {
    flex: none;
    white-space: nowrap;
  }
</style>
