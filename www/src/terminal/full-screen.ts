// Makes one element fill the display. Where a browser or an iframe forbids that, it fills the window.

export function isFullScreen(element: Element): boolean {
  return element.matches(":fullscreen, :popover-open");
}

export async function toggleFullScreen(element: HTMLElement): Promise<void> {
  if (element.popover) element.popover = null;
  else if (isFullScreen(element)) await document.exitFullscreen();
  else {
    try {
      await element.requestFullscreen();
    } catch {
      element.popover = "manual";
      element.showPopover();
    }
  }
}
