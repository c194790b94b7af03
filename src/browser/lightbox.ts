import PhotoSwipe from 'photoswipe';
import PhotoSwipeLightbox from 'photoswipe/lightbox';
import './lightbox.css';

for (const gallery of document.querySelectorAll<HTMLElement>('.gallery')) {
  const { label = '', close, zoom, previous, next, failed } = gallery.dataset;
  const lightbox = new PhotoSwipeLightbox({
    gallery,
    children: 'figure',
    pswpModule: PhotoSwipe,
    bgOpacity: 1,
    closeTitle: close,
    zoomTitle: zoom,
    arrowPrevTitle: previous,
    arrowNextTitle: next,
    errorMsg: failed,
  });
  lightbox.on('uiRegister', () => {
    lightbox.pswp?.element?.setAttribute('aria-label', label);
    lightbox.pswp?.ui?.registerElement({ name: 'caption', appendTo: 'root', onInit: showCaptions });
  });
  lightbox.init();
}

function showCaptions(caption: HTMLElement, viewer: PhotoSwipe): void {
  caption.ariaLive = 'polite';
  viewer.on('change', () => {
    caption.textContent = viewer.currSlide?.data.element?.querySelector('figcaption')?.textContent ?? '';
  });
}
