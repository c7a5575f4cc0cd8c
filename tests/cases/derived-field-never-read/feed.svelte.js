const subscribe = (topic) => console.log('subscribe', topic);

export class Feed {
	topic = $state('news');
	subscription = $derived(subscribe(this.topic));
}
