class Toasts {
	list = $state([]);
	#next = 0;

	add(text) {
		const id = this.#next++;
		this.list.push({ id, text });
		setTimeout(() => this.remove(id), 50);
	}

	remove(id) {
		this.list = this.list.filter((toast) => toast.id !== id);
	}
}

export const toasts = new Toasts();
