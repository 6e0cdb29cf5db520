<?xml version="1.0" encoding="UTF-8"?>
<!-- No bindings, so that the window manager grabs no key and holds back no click. -->
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard/>
  <mouse/>
  <applications>
    <application class="*">
      <focus>yes</focus>
    </application>
  </applications>
</openbox_config>
