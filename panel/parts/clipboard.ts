export async function copyText(text: string): Promise<void> {
  // A DevTools panel is refused the newer clipboard API, and so is a page that is not on HTTPS.
  const supply = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
  };
  document.addEventListener('copy', supply);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  if (!isCopied) await navigator.clipboard.writeText(text);
}
