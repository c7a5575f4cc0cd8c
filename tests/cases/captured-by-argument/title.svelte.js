export function useTitle(text) {
	$effect(() => {
		document.title = text;
	});
}
