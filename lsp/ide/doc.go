// Package ide works out what an editor shows, as plain functions over a snapshot of the workspace. Places are
// byte offsets; nothing here knows the protocol.
package ide
