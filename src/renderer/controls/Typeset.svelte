<script lang="ts">
  import katex from 'katex';

  let { latex, isDisplayed = false }: { latex: string; isDisplayed?: boolean } = $props();

  /**
   * The content policy refuses a `style` attribute, which even `katex.render` gives to tall braces
   * and to arrows. It allows the same declarations through an element's `style` object. KaTeX escapes
   * the quotes in any text, so only its own attributes are renamed.
   */
  function typeset(element: HTMLElement): void {
    const markup = katex.renderToString(latex, { throwOnError: false, displayMode: isDisplayed });
    element.innerHTML = markup.replaceAll(' style="', ' data-style="');
    for (const styled of element.querySelectorAll<HTMLElement>('[data-style]'))
      styled.style.cssText = styled.dataset.style ?? '';
  }
</script>

<span {@attach typeset}></span>
