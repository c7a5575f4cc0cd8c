export function createWizard() {
	let step = $state(1);
	return { step, advance: () => step++ };
}
