import type { Offer, Presence } from "./frames.ts";
import { now } from "./timers.ts";

/** How long the services of a process that has died are expected back, in milliseconds. */
const RESTART_GRACE = 5000;

export interface Peer {
  readonly address: string;
  presence: Presence;
  /** The requests of this process that the peer has not finished. */
  load: number;
}

export interface Provider {
  readonly peer: Peer;
  readonly offer: Offer;
}

/** Who offers which service, as far as this process has heard. */
export class Directory {
  readonly #peers = new Map<string, Peer>();
  readonly #providers = new Map<string, Provider[]>();
  readonly #expectedUntil = new Map<string, number>();

  update(address: string, presence: Presence): void {
    const peer = this.#peers.get(address) ?? { address, presence, load: 0 };
    peer.presence = presence;
    this.#peers.set(address, peer);
    this.#index();
  }

  remove(address: string): void {
    const presence = this.#peers.get(address)?.presence;
    if (!presence) return;
    this.#peers.delete(address);
    this.#index();
    if (!presence.draining) this.expect(presence.offers.map(({ service }) => service));
  }

  /** For a while, a request for one of these waits for a server rather than fail. */
  expect(services: readonly string[]): void {
    for (const service of services) {
      if (!this.#providers.has(service)) this.#expectedUntil.set(service, now() + RESTART_GRACE);
    }
  }

  isExpected(service: string): boolean {
    return now() < (this.#expectedUntil.get(service) ?? 0);
  }

  providers(service: string): readonly Provider[] {
    return this.#providers.get(service) ?? [];
  }

  /** One of the least loaded providers. One that drains is a last resort, and only for a service. */
  choose(service: string, conversational: boolean, fromService: boolean): Provider | undefined {
    const providers = this.providers(service);
    const start = providers.length > 1 ? Math.floor(Math.random() * providers.length) : 0;
    let best: Provider | undefined;
    let lastResort: Provider | undefined;
    for (let step = 0; step < providers.length; step++) {
      const provider = providers[(start + step) % providers.length]!;
      if (provider.offer.conversational === !conversational) continue;
      if (provider.peer.presence.draining) lastResort = provider;
      else if (!best || provider.peer.load < best.peer.load) best = provider;
    }
    return best ?? (fromService ? lastResort : undefined);
  }

  #index(): void {
    this.#providers.clear();
    for (const peer of this.#peers.values()) {
      for (const offer of peer.presence.offers) {
        const providers = this.#providers.get(offer.service);
        if (providers) providers.push({ peer, offer });
        else this.#providers.set(offer.service, [{ peer, offer }]);
        this.#expectedUntil.delete(offer.service);
      }
    }
  }
}
