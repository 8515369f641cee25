// Shows new posts as they come, and runs the chat. Users' text only ever goes into textContent.

function followPosts(list) {
  const source = new EventSource("/live");
  source.onopen = () => (list.dataset.live = "open");
  source.onmessage = (event) => {
    const post = JSON.parse(event.data);
    if (document.getElementById(`post-${post.id}`)) return;
    const card = document.querySelector("template#post").content.firstElementChild.cloneNode(true);
    card.id = `post-${post.id}`;
    card.querySelector("h2").textContent = post.title;
    card.querySelector("b").textContent = post.author;
    card.querySelector(".text").textContent = post.body;
    if (post.image) card.append(Object.assign(new Image(), { src: post.image, alt: `Picture for ${post.title}` }));
    list.querySelector(".empty")?.remove();
    list.prepend(card);
  };
  // A browser retries a dropped stream by itself, but not one that was refused.
  source.onerror = () => {
    if (source.readyState === EventSource.CLOSED) setTimeout(followPosts, 3000, list);
  };
}

function joinChat(panel) {
  const form = panel.querySelector("form");
  const lines = panel.querySelector("ol");
  const socket = new WebSocket(`${location.origin.replace("http", "ws")}/chat`);
  const show = (state) => {
    panel.querySelector("small").textContent = state;
    form.querySelector("button").disabled = socket.readyState !== WebSocket.OPEN;
  };
  socket.onopen = () => show("live");
  socket.onclose = () => {
    show("reconnecting…");
    setTimeout(joinChat, 3000, panel);
  };
  socket.onmessage = (event) => {
    const { name, text, errors } = JSON.parse(event.data);
    const line = document.createElement("li");
    line.append(
      Object.assign(document.createElement("b"), { textContent: name ?? "Not sent:" }),
      ` ${text ?? `the message ${errors.text}`}`,
    );
    lines.append(line);
    lines.scrollTop = lines.scrollHeight;
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    socket.send(JSON.stringify({ text: form.elements.text.value }));
    form.reset();
  };
}

document.querySelectorAll("[data-live]").forEach(followPosts);
document.querySelectorAll("#chat").forEach(joinChat);
