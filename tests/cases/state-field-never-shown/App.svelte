<script>
	class Player {
		playing = $state(false);
		plays = $state(0);

		play() {
			this.playing = true;
			this.plays++;
		}
	}

	const player = new Player();
</script>

<button id="go" onclick={() => player.play()}>{player.playing}</button>
