<script>
	import { load } from './api.js';

	const prices = await load('prices');
	const rates = await load('rates');
</script>

<p>{prices} {rates}</p>
