/** The three ways to choose what to store: the picker, a drop anywhere on the page, and the sample. */
import { LIMITS_TEXT } from '../limits.ts';
import type { OpenRequest } from '../messages.ts';
import { byId, part } from './dom.ts';

export function setUpFileChoice(onChoice: (request: OpenRequest) => void): void {
  const picker = byId('picker', HTMLInputElement);
  const chooseFirst = (files: FileList | null | undefined) => {
    if (files?.length) onChoice(files[0]);
  };
  const showDragging = (isDragging: boolean) => document.body.classList.toggle('dragging', isDragging);

  part('limits').textContent = LIMITS_TEXT;
  part('sample').addEventListener('click', () => onChoice('sample'));
  part('pick').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    chooseFirst(picker.files);
    // Otherwise picking the same file again would not count as a change.
    picker.value = '';
  });
  addEventListener('dragover', (event) => {
    event.preventDefault();
    showDragging(true);
  });
  addEventListener('dragleave', () => showDragging(false));
  addEventListener('drop', (event) => {
    event.preventDefault();
    showDragging(false);
    chooseFirst(event.dataTransfer?.files);
  });
}
