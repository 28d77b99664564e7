<script>
import { routes } from 'virtual:permaslug/routes'
import '../../style.css'

const { data } = $props()
</script>

<svelte:head><title>{data.route.title}</title></svelte:head>

<nav>
  {#each routes as { path, title } (path)}
    <a href={path}>{title}</a>
  {/each}
</nav>
<main lang={data.route.locale}><data.Content /></main>
