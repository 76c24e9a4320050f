/** Opening and saving in a browser: its file chooser and its downloads. */
export function browserFiles(page, scratch) {
  return {
    async save(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = scratch.file(download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async open(path, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(path);
    },
  };
}
