/** How `npm start` can open VS Code here: 'desktop', 'remote' or 'browser'. It is undefined if there is no way. */
export function wayToStart({ hasCode, canServe, platform, env }) {
  // In a Remote-SSH, container or Codespaces terminal, `code` only sends requests to the window through this socket.
  // It cannot pass on --extensionDevelopmentPath.
  if (hasCode && env.VSCODE_IPC_HOOK_CLI) return 'remote';
  const hasScreen = platform !== 'linux' || env.DISPLAY || env.WAYLAND_DISPLAY || env.WSL_DISTRO_NAME;
  if (hasCode && hasScreen) return 'desktop';
  return canServe ? 'browser' : undefined;
}
