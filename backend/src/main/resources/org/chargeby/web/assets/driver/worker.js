// The service worker. It only shows notices: no page is cached, for an old price is worse than none.

const worker = /** @type {NoticeWorker} */ (/** @type {unknown} */ (self));

worker.addEventListener("push", (event) => {
  const { title, text, page } = event.data.json();
  event.waitUntil(worker.registration.showNotification(title, { body: text, icon: "icon-small.png", data: page }));
});

worker.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(worker.clients.openWindow(event.notification.data));
});
